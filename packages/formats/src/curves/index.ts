export * from "./bezier";
export * from "./matrix";
export * from "./measure";
export * from "./sample";
export * from "./segment";
export * from "./transform";
export * from "./vector";
