export * from "./bezier";
export * from "./matrix";
export * from "./sample";
export * from "./segment";
export * from "./transform";
export * from "./vector";
