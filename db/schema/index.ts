export * from "./accounts";
export * from "./audit";
export { anyCase, newId } from "./columns";
export * from "./imports";
export * from "./lists";
export * from "./matches";
export * from "./messages";
export * from "./roster";
export * from "./runs";
