import type { Route } from "../core/route.ts";
import { publicRoutes } from "./public.ts";
import { staffRoutes } from "./staff.ts";

/** Every route with the right that it needs. Nothing else is served, and the tests of access are made from this. */
export const routes: Route[] = [...staffRoutes, ...publicRoutes];
