// The route table's part for visitors, players and the API.
import { get, type Route } from "../core/route.ts";
import { render } from "../ui/layout.tsx";

export const publicRoutes: Route[] = [
  get("/", "anyone", (visit) => render(visit, { title: visit.text.nav.dashboard }, null)),
];
