// The build turns a sample into its text.
declare module "*.stp" {
  const text: string;
  export default text;
}
