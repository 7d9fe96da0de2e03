// esbuild turns these files into their text.
declare module "*.css" {
  const text: string;
  export default text;
}
declare module "*.stp" {
  const text: string;
  export default text;
}
