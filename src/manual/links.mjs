/* global document */
// The pages link to files, as in the repository. Rustdoc has a folder for each page, and no files.
for (const link of document.querySelectorAll(".docblock a")) {
  const target = link.getAttribute("href") ?? "";
  if (/^\w+\.md/.test(target)) {
    link.setAttribute("href", `../${target.replace(".md", "/index.html")}`);
  } else if (/^\.\.\/(examples|tests|src|README|CHANGELOG)/.test(target)) {
    link.replaceWith(...link.childNodes);
  }
}
for (const image of document.querySelectorAll(".docblock img")) {
  const svg = document.getElementById(image.getAttribute("src") ?? "")?.textContent;
  if (svg) image.setAttribute("src", `data:image/svg+xml,${encodeURIComponent(svg)}`);
}
