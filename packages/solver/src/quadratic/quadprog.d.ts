declare module "quadprog" {
  /** Every array starts at index 1, and may be overwritten. */
  const quadprog: {
    solveQP(
      hessian: number[][],
      linear: number[],
      constraints: number[][],
      floors: { valueOf(): number }[],
      equalities: number,
      factorized: number[],
    ): { solution: number[]; Lagrangian: number[]; message: string };
  };
  export default quadprog;
}
