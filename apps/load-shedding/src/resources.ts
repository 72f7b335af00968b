/** For each resource, whether the model has it lift the frequency over the horizon as a whole. */
export function liftsFrequency(heldResponse: readonly (readonly number[])[]): boolean[] {
  return heldResponse[0].map((_, index) => heldResponse.reduce((sum, row) => sum + row[index], 0) > 0);
}
