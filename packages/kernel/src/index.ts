export { instantiate } from "./load";
export * from "./collision";
