export { instantiate } from "./load";
