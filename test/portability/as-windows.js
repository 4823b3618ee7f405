// Runs the command as on Windows: `node as-windows.js ARGS`. The product alone gets the modules of
// windows-modules.js, so its paths have a drive and backslashes, on a disk that ignores letter case.
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

const MODULES = new URL("windows-modules.js", import.meta.url).href;
const PRODUCT = new URL("../../dist/", import.meta.url).href;

const { modules, toWindows } = await import(MODULES);
const sources = Object.entries(modules).map(([name, module]) => {
  const keys = Object.keys(module).filter((key) => key !== "default");
  const source = `import { modules } from "${MODULES}";
    export default modules["${name}"]; export const { ${keys} } = modules["${name}"];`;
  return [name, `data:text/javascript,${encodeURIComponent(source)}`];
});
const hooks = `const sources = ${JSON.stringify(Object.fromEntries(sources))};
  export const resolve = (name, context, next) =>
    next((context.parentURL?.startsWith("${PRODUCT}") && sources[name]) || name, context);`;
register(`data:text/javascript,${encodeURIComponent(hooks)}`);

if (isMainThread) {
  const { run } = await import(`${PRODUCT}cli/run.js`);
  const { stdout, stderr, env, argv } = process;
  process.exitCode = await run(argv.slice(2), {
    stdout,
    stderr,
    env,
    cwd: toWindows(process.cwd()),
  });
}
