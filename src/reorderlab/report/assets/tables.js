// Copying or saving a table. Each format's text is in the page, so that it equals the file's.

for (const format of document.querySelectorAll(".take [data-file]")) {
  const [copy, save] = format.querySelectorAll("button");
  const text = format.querySelector("template").content.textContent;
  copy.addEventListener("click", async () => {
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    copy.textContent = copied ? "copied" : "not allowed here";
    setTimeout(() => (copy.textContent = "copy"), 1500);
  });
  save.addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
    Object.assign(document.createElement("a"), { href, download: format.dataset.file }).click();
  });
}
