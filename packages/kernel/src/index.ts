export * from "./collision";
export * from "./separation";
