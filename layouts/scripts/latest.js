// The page's own refresh would lose the fragment and the query.
{
  const refresh = document.querySelector('meta[http-equiv="refresh"]')?.getAttribute("content");
  if (refresh) location.replace(refresh.replace(/^[^=]*=/, "") + location.search + location.hash);
}
