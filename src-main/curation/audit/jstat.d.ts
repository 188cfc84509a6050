declare module 'jstat' {
  const jStat: {
    lowRegGamma(shape: number, x: number): number;
    studentt: { inv(probability: number, freedom: number): number };
  };
  export default jStat;
}
