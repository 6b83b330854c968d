// uPlot hands the browser's language to Intl as it loads, and under a POSIX locale that is a tag
// which Intl refuses ("en-US@posix"). Import this before uPlot.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en-US' });
}

export {};
