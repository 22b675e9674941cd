// The route table's part for staff.
import type { Route } from "../core/route.ts";

export const staffRoutes: Route[] = [];
