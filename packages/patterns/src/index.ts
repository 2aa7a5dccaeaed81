export { CoveringLp, type Cover, type Use } from "./covering-lp";
export type { Fill, Host, Order, OrderPart, OrderStock } from "./order";
export { patternOf, valueOf, type Batch, type Pattern, type Yield } from "./pattern";
export type { Aim } from "./release";
export { PatternSearch } from "./search";
export { Pool } from "./pool";
