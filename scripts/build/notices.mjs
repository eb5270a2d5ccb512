import { readdirSync, readFileSync, writeFileSync } from "node:fs";

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[cs]e|notice)/i.test(file.name),
  );
  const text = files.map((file) => readFileSync(`${folder}/${file.name}`, "utf8").trim()).join("\n\n");
  return {
    title: `${name} ${version}${license ? ` (${license})` : ""}`,
    text: text || "The package has no licence file.",
  };
}

/** The licence of every package that gave a file to a bundle. Packages with the same text share it. */
export function writeNotices(target, bundledFiles) {
  const folders = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/"))?.[0] ?? [],
  );
  const titles = new Map();
  for (const { title, text } of [...new Set(folders)].sort().map(noticeOf))
    titles.set(text, [...(titles.get(text) ?? []), title]);
  const sections = [...titles].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  writeFileSync(
    target,
    ["This bundle includes the following software.\n", ...sections].join(`\n${"=".repeat(80)}\n\n`),
  );
}
