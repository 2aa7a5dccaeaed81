export * from "./collision";
export * from "./separation";
export * from "./rectangles";
