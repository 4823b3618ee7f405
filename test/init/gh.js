// Stands in for GitHub's `gh`, in the calls that the workflow makes. Its state is the file $GH_STATE.
import { readFileSync, writeFileSync } from "node:fs";

const state = JSON.parse(readFileSync(process.env.GH_STATE, "utf8"));
const args = process.argv.slice(2);
const call = args.join(" ").replace(/ --jq .*/, "");
const read = (file) => readFileSync(file, "utf8");

function notFound() {
  console.error("gh: Not Found (HTTP 404)");
  process.exit(1);
}

const ANSWERS = [
  [/^auth setup-git$/, () => {}],
  [/^api repos\/\S+\/pages$/, () => state.pagesUrl ?? notFound()],
  [/^api --silent --method POST repos\/\S+\/pages\/builds$/, () => void state.pagesBuilds++],
  [
    /^pr view (\d+) --json state$/,
    (number) => (state.closed.includes(+number) ? "CLOSED" : "OPEN"),
  ],
  [
    /^api --paginate repos\/\S+\/issues\/(\d+)\/comments$/,
    (number) => state.comments[number] && number,
  ],
  [
    /^api --silent --method PATCH repos\/\S+\/issues\/comments\/(\d+) --field body=@(\S+)$/,
    (id, file) => void (state.comments[id][0] = read(file)),
  ],
  [
    /^pr comment (\d+) --body-file (\S+)$/,
    (number, file) => void (state.comments[number] ??= []).push(read(file)),
  ],
];

const [pattern, answer] = ANSWERS.find(([each]) => each.test(call)) ?? [];
if (!answer) throw new Error(`No stand-in for: gh ${call}`);
if (!process.env.GH_TOKEN) throw new Error("gh has no token.");
const output = answer(...pattern.exec(call).slice(1));
if (output) console.log(output);
writeFileSync(process.env.GH_STATE, JSON.stringify(state));
