{
  const labels = document.currentScript.dataset;

  const addCopyButton = (pre) => {
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: labels.copy });
    button.className = 'copy';
    button.setAttribute('aria-live', 'polite');
    button.addEventListener('click', async () => {
      try {
        await navigator.clipboard.writeText(pre.textContent.replace(/\n$/, ''));
        button.textContent = labels.copied;
        setTimeout(() => (button.textContent = labels.copy), 2000);
      } catch {
        // There is no clipboard on plain HTTP, so select the code for the reader to copy.
        getSelection().selectAllChildren(pre);
      }
    });
    // The button stands outside the block, so that it stays put when the code scrolls.
    const frame = Object.assign(document.createElement('div'), { className: 'code-frame' });
    pre.replaceWith(frame);
    frame.append(pre, button);
  };

  document.querySelectorAll('.prose pre').forEach(addCopyButton);

  // A keyboard can scroll a long formula only if its block takes focus.
  for (const block of document.querySelectorAll('.prose :is(p, ul, ol)')) {
    if (block.querySelector('math') && block.scrollWidth > block.clientWidth) block.tabIndex = 0;
  }

  const contents = document.querySelector('.toc details');
  const isInMargin = contents && getComputedStyle(contents).position === 'sticky';
  if (isInMargin) contents.open = true;

  addEventListener('beforeprint', () => {
    for (const link of document.querySelectorAll('.prose a')) {
      link.classList.toggle('bare-url', link.textContent === link.getAttribute('href'));
    }
    for (const details of document.querySelectorAll('.prose details:not([open])')) {
      details.open = true;
      addEventListener('afterprint', () => (details.open = false), { once: true });
    }
  });
}
