/** The style sheet of every report: for a desk, then for a phone, then for paper. */
export const STYLE = `
:root { color-scheme: only light; --ink: #1b1f24; --soft: #535c66; --line: #dde1e6; --tint: #edf5fa }
* { box-sizing: border-box }
body { margin: 0; background: #fff; color: var(--ink); overflow-wrap: anywhere; -webkit-text-size-adjust: 100%;
  font: 16px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }
main { max-width: 1008px; margin: 0 auto; padding: 2.25em 24px 4em }
h1 { margin: 0; font-size: 1.75em; line-height: 1.2; letter-spacing: -.01em }
header p { margin: .35em 0 0; color: var(--soft); max-width: none }
h2 { margin: 2.1em 0 .5em; font-size: 1.3em; line-height: 1.25; break-after: avoid }
section:first-of-type h2 { margin-top: 1.3em }
h3 { margin: 1.5em 0 .3em; font-size: 1.05em; break-after: avoid }
h2 + h3 { margin-top: .6em }
p, ul { margin: .7em 0; max-width: 52em }
ul { padding-left: 1.2em }
li { margin: .3em 0 }
.note { color: var(--soft); font-size: .85em; max-width: none }

.verdict { --tone: #535c66; --wash: #f3f5f7; display: flex; gap: .9em; margin: 1.3em 0; padding: 1em 1.2em;
  border-left: 5px solid var(--tone); border-radius: 4px; background: var(--wash); break-inside: avoid }
.good { --tone: #007a59; --wash: #ebf7f2 }
.caution { --tone: #996a00; --wash: #fdf5e1 }
.bad { --tone: #b84a00; --wash: #fdeee5 }
.sign { flex: none; width: 1.7em; height: 1.7em; border-radius: 50%; background: var(--tone); color: #fff;
  font-weight: 700; line-height: 1.7em; text-align: center }
.verdict p { margin: .4em 0 0; max-width: none }
.verdict .finding { margin: 0; font-size: 1.2em; font-weight: 600; line-height: 1.4 }
section .verdict { margin: .8em 0; padding: .7em 1em; font-size: .95em }
section .verdict .finding { font-size: 1em; line-height: 1.7 }

nav ul { columns: 17em; max-width: none; margin: 1.8em 0 0; padding: .8em 0; list-style: none; font-size: .9em;
  border: solid var(--line); border-width: 1px 0 }
nav li { margin: 0; padding: .15em 0; break-inside: avoid }
a { color: #0065a0 }

table { width: 100%; margin: .8em 0; border-collapse: collapse; font-size: .95em; font-variant-numeric: tabular-nums }
caption { padding-bottom: .3em; text-align: left; font-weight: 600 }
th, td { padding: .4em .65em; border-bottom: 1px solid var(--line); vertical-align: baseline }
thead th { border-bottom: 1.5px solid var(--ink); color: var(--soft); font-size: .87em; font-weight: 600;
  vertical-align: bottom; line-height: 1.25 }
thead th, td.right { overflow-wrap: break-word }
tbody th { min-width: 7em; font-weight: 600 }
.figures td { white-space: nowrap }
th small { color: var(--soft); font-size: .87em; font-weight: 400; margin-left: .3em }
.cards th small { display: block; margin: 0 }
tr, .figures { break-inside: avoid }
.left { text-align: left }
.right { text-align: right }
.emphasis { background: var(--tint); font-weight: 600 }

dl { margin: .8em 0; font-size: .95em }
dl div { display: grid; grid-template-columns: 13em 1fr; gap: 0 1em; padding: .35em 0;
  border-bottom: 1px solid var(--line); break-inside: avoid }
dt { color: var(--soft) }
dd { margin: 0; min-width: 0 }

figure { min-width: 0; margin: 1.2em 0; break-inside: avoid }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 32px; margin: 1.2em 0; break-inside: avoid }
.pair figure { display: grid; grid-template: subgrid / minmax(0, 1fr); grid-row: span 4; margin: 0 }
.title { font-weight: 600; line-height: 1.3 }
.legend { display: flex; flex-wrap: wrap; align-content: start; gap: 0 .9em; max-width: none; margin: .25em 0 .6em;
  padding: 0; list-style: none; font-size: .82em }
.legend li { display: flex; align-items: center; gap: .35em; margin: 0 }
.legend svg { flex: none }
.plot { display: block; width: 100%; height: auto; font-family: inherit; font-size: 12px }
.plot text { white-space: pre }
.broad + .narrow { display: none }
figcaption { margin-top: .3em; color: var(--soft); font-size: .85em }

@media screen and (max-width: 740px) {
  main { padding: 1.3em 16px 3em }
  h1 { font-size: 1.4em }
  header p { font-size: .9em }
  h2 { font-size: 1.2em }
  .verdict { gap: .6em; padding: .8em; font-size: .92em }
  .verdict .finding { font-size: 1.13em }
  .pair, .pair figure, dl div, .broad + .narrow { display: block }
  .pair figure { margin: 1.4em 0 }
  .broad { display: none }
  .plot { max-width: 520px; font-size: 13px }
  nav li { padding: .3em 0 }
  table, caption, thead, tbody { display: block }
  tr { display: grid; padding: .4em .3em; border-bottom: 1px solid var(--line) }
  th, td, thead th { min-width: 0; padding: 0; border: 0 }
  tbody th { grid-column: 1 / -1; min-width: 0 }
  .compact tr { grid-template-columns: var(--figures); column-gap: .3em; font-size: min(.93em, 3.7vw) }
  .compact thead { position: sticky; top: 0; background: #fff }
  .compact thead tr { align-items: end; border-bottom: 1.5px solid var(--ink) }
  .compact thead th:first-child, .tiles thead, .cards thead { display: none }
  .tiles tr { grid-template-columns: repeat(4, auto); gap: .15em .5em; font-size: min(.93em, 3.7vw) }
  .tiles td { text-align: left }
  .tiles td::before { content: attr(data-label); display: block; color: var(--soft); font-size: .8em; font-weight: 400;
    white-space: normal }
  .cards tr { grid-template-columns: minmax(0, 1fr) }
  .cards td { display: grid; grid-template-columns: 2fr 3fr; gap: .8em; text-align: left; overflow-wrap: anywhere }
  .cards td::before { content: attr(data-label); color: var(--soft); font-weight: 400 }
}

@page { margin: 15mm }
@media print {
  body { font-size: 9.5pt }
  main { max-width: none; padding: 0 }
  nav { display: none }
  p, li { break-inside: avoid }
  h2 + p, h3 + p { break-after: avoid }
}
`;
