/** The engine cannot be opened as it was asked to be. The message is for the operator. */
export class EngineRefusal extends Error {}
