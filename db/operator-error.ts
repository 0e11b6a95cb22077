/** Something that whoever runs the installation can put right. The command prints the message alone, without a stack. */
export class OperatorError extends Error {
  override name = "OperatorError";
}
