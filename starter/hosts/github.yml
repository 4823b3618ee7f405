# Publishes the default branch on GitHub Pages, and checks and previews each pull request.
# After its first run, choose Settings > Pages > Deploy from a branch > specsite-pages.
#
# Only "publish" may write. It checks out no source, runs no package, and never runs for a fork.
name: Specsite

on:
  push:
    branches: [main, master]
  pull_request:
    types: [opened, synchronize, reopened, closed]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: specsite-${{ github.event.pull_request.number || github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  NUMBER: ${{ github.event.pull_request.number }}
  PAGES_BRANCH: specsite-pages

jobs:
  # It fails on the errors that the pull request brings, after it has made the preview.
  preview:
    if: github.event_name == 'pull_request' && github.event.action != 'closed'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    outputs:
      download: ${{ steps.upload.outputs.artifact-url }}
    steps:
      - uses: actions/checkout@v7
        with:
          # The merge base and the release tags need the whole history.
          fetch-depth: 0
          lfs: true
          persist-credentials: false
      - name: Find the site's address
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          url=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url) ||
            url="https://${GITHUB_REPOSITORY_OWNER,,}.github.io/${GITHUB_REPOSITORY#*/}"
          echo "SPECSITE_SITE_URL=${url%/}" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - name: Install
        run: if [ -f package-lock.json ]; then npm ci; else npm install; fi
      # After the install, which empties node_modules. A fork's job can read this cache, so Specsite
      # leaves it empty if any text is withheld.
      - uses: actions/cache@v6
        with:
          path: node_modules/.cache/specsite
          key: specsite-${{ github.sha }}
          restore-keys: specsite-
      - name: Build the preview
        env:
          IS_FORK: ${{ github.event.pull_request.head.repo.full_name != github.repository }}
        run: |
          links=(--path-prefix "$(echo "$SPECSITE_SITE_URL/" | cut -d/ -f4-)pr-preview/$NUMBER")
          if [ "$IS_FORK" = true ]; then links=(--relative-links); fi
          npx --no -- specsite build --config specsite.yaml --out _site --keep-going "${links[@]}"
          # An artifact cannot hold every name that a URI can, such as one with a colon.
          tar -czf site.tar.gz _site
      - id: upload
        uses: actions/upload-artifact@v7
        with:
          name: site.tar.gz
          path: site.tar.gz
          archive: false
      - name: Summarise the changes
        if: ${{ !cancelled() }}
        env:
          DOWNLOAD: ${{ steps.upload.outputs.artifact-url }}
          IS_FORK: ${{ github.event.pull_request.head.repo.full_name != github.repository }}
        run: |
          npx --no -- specsite diff --compare "origin/$GITHUB_BASE_REF" --keep-going --format markdown > changes.txt ||
            echo "What changed could not be worked out. The log of this run says why." > changes.txt
          if [ "$IS_FORK" = true ] && [ -n "$DOWNLOAD" ]; then
            printf '**[Download the preview](%s)**, unpack it, and open index.html.\n\n' "$DOWNLOAD" >> "$GITHUB_STEP_SUMMARY"
          fi
          cat changes.txt >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: changes
          path: changes.txt
      - name: Check
        if: ${{ !cancelled() }}
        run: npx --no -- specsite check --format github

  # It fails on errors, and then the last site stays.
  build:
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          lfs: true
          persist-credentials: false
      - name: Find the site's address
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          # Until Pages is on, the answer is 404. After any other failure, a guess could break the site's links.
          if ! url=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url 2>&1); then
            [[ $url == *"HTTP 404"* ]] || { echo "$url"; exit 1; }
            url="https://${GITHUB_REPOSITORY_OWNER,,}.github.io/${GITHUB_REPOSITORY#*/}"
            if [[ $GITHUB_REPOSITORY == *.github.io ]]; then url=${url%/*}; fi
          fi
          echo "SPECSITE_SITE_URL=${url%/}" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - name: Install
        run: if [ -f package-lock.json ]; then npm ci; else npm install; fi
      - uses: actions/cache@v6
        with:
          path: node_modules/.cache/specsite
          key: specsite-${{ github.sha }}
          restore-keys: specsite-
      - name: Build
        run: |
          npx --no -- specsite build --out _site
          tar -czf site.tar.gz _site
      - uses: actions/upload-artifact@v7
        with:
          name: site.tar.gz
          path: site.tar.gz
          archive: false

  publish:
    needs: [preview, build]
    if: ${{ !cancelled() && (needs.build.result == 'success' || github.event.pull_request.head.repo.full_name == github.repository) }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
      pages: write
      pull-requests: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        if: needs.build.result == 'success' || needs.preview.outputs.download
        with:
          name: site.tar.gz
      # The branch has one commit: the site, and under pr-preview/ that of each open pull request.
      - name: Update the branch that Pages serves
        run: |
          gh auth setup-git
          remote="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          export GIT_DIR="$PWD/pages.git" GIT_WORK_TREE="$PWD/pages"
          for attempt in 1 2 3 4 5; do
            rm -rf pages pages.git && mkdir pages && git init --quiet
            old=
            if git fetch --quiet --depth=1 "$remote" "refs/heads/$PAGES_BRANCH"; then
              old=$(git rev-parse FETCH_HEAD)
              git read-tree --reset -u "$old"
            fi
            if [ -n "$NUMBER" ]; then
              folder="pages/pr-preview/$NUMBER"
              rm -rf "$folder"
            else
              folder=pages
              find pages -mindepth 1 -maxdepth 1 ! -name pr-preview ! -name CNAME -exec rm -rf {} +
            fi
            if [ -f site.tar.gz ]; then
              mkdir -p "$folder" && tar -xzf site.tar.gz -C "$folder" --strip-components=1
            fi
            # GitHub starts no run when a pull request with a conflict is closed.
            for preview in pages/pr-preview/*; do
              [ -d "$preview" ] || continue
              case $(gh pr view "${preview##*/}" --json state --jq .state) in
                CLOSED | MERGED) rm -rf "$preview" ;;
              esac
            done
            touch pages/.nojekyll
            git add --all --force
            new=$(git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
              commit-tree -m "Publish $GITHUB_SHA" "$(git write-tree)")
            # If another run has pushed meanwhile, start again from its commit.
            if git push --quiet --force-with-lease="$PAGES_BRANCH:$old" "$remote" "$new:refs/heads/$PAGES_BRANCH"; then exit 0; fi
            sleep "$attempt"
          done
          exit 1
      # A push by a workflow need not start a build of Pages.
      - name: Ask Pages to serve it
        run: |
          query='select(.build_type != "workflow" and .source.branch == env.PAGES_BRANCH) | .html_url'
          url=$(gh api "repos/$GH_REPO/pages" --jq "$query") || url=
          if [ -n "$url" ]; then
            gh api --silent --method POST "repos/$GH_REPO/pages/builds"
            echo "PAGES_URL=${url%/}" >> "$GITHUB_ENV"
          else
            echo "::warning::Nothing is served yet. Choose Settings > Pages > Deploy from a branch > $PAGES_BRANCH."
          fi
      - uses: actions/download-artifact@v8
        if: ${{ !cancelled() && needs.preview.result != 'skipped' }}
        with:
          name: changes
      - name: Comment
        if: ${{ !cancelled() && needs.preview.result != 'skipped' }}
        run: |
          if [ ! -f site.tar.gz ]; then
            lead="The preview could not be built. The log of the run says why."
          elif [ -z "$PAGES_URL" ]; then
            lead="The preview is not served: GitHub Pages must deploy from the branch $PAGES_BRANCH."
          else
            lead="**[Open the preview]($PAGES_URL/pr-preview/$NUMBER/)**"
          fi
          printf '<!-- specsite -->\n%s\n\n' "$lead" | cat - changes.txt > comment.md
          ours='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith("<!-- specsite -->"))) | .id'
          id=$(gh api --paginate "repos/$GH_REPO/issues/$NUMBER/comments" --jq "$ours" | tail -n 1)
          if [ -n "$id" ]; then
            gh api --silent --method PATCH "repos/$GH_REPO/issues/comments/$id" --field body=@comment.md
          else
            gh pr comment "$NUMBER" --body-file comment.md
          fi
