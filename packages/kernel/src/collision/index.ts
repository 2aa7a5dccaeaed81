export { CollisionEngine, type CollisionPose } from "./engine";
export { createCollisionScene, type CollisionScene, type CollisionShape } from "./scene";
