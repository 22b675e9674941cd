// What the web panel and its API read of bans and blocks. Each takes a `Sight`, and gives nothing that it hides.
export { watchLists } from "../catalogue/watch.ts";
export { dashboard, type Dashboard } from "./dashboard.ts";
export { punishmentDetails, type Details } from "./details.ts";
export { listsEdition, refreshLists } from "./edition.ts";
export { filterFromQuery, longestSearch, type ListFilter } from "./filter.ts";
export type { Listed, RefusedJoin } from "./listed.ts";
export { listPage, type ListPage, type Paging } from "./page.ts";
export { playerRecord, type PlayerRecord } from "./player.ts";
export { sightOf, type Sight } from "./sight.ts";
