export const REPORT_STYLE = `
*{box-sizing:border-box}
body{margin:0;background:#f6f7f9;color:#1c2733;font:15px/1.45 Inter,"Segoe UI",system-ui,Helvetica,Arial,sans-serif}
main{max-width:1280px;margin:0 auto;padding:32px 24px}
h1{margin:0;font-size:28px}
h2{margin:0;font-size:18px}
h3{margin:18px 0 0;font-size:15px}
h1,h2,p,li,.badge{overflow-wrap:anywhere}
a{color:#1971c2;text-decoration:none}
summary{margin-top:14px;color:#5b6774;font-size:13px;cursor:pointer}
header{display:flex;flex-wrap:wrap;gap:4px 14px;align-items:baseline}
p{margin:4px 0;color:#5b6774}
section,dl div{background:#fff;border:1px solid #dfe4ea;border-radius:10px}
section{margin:16px 0;padding:20px}
dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(165px,1fr));gap:10px;margin:20px 0}
dl div{padding:12px 16px}
dt{color:#5b6774;font-size:13px}
dd{margin:0;font-size:21px;font-weight:600}
.badge{padding:2px 10px;border-radius:99px;background:#e2f2e6;color:#1e6b30;font-size:13px;font-weight:600}
.metal{background:#e3ecf7;color:#17457a;font-size:15px}
.partial,.unplaced{background:#fff4e6;color:#9a3a06;border-color:#f3c99a}
.layout{display:block;width:100%;max-height:78vh;margin:14px 0;overflow:visible}
.layout use:hover{fill-opacity:.6}
.definitions{position:absolute;width:0;height:0}
.keys{display:flex;flex-wrap:wrap;gap:4px 18px;margin:8px 0 0;padding:0;list-style:none;font-size:13px}
.keys svg,.keys i{display:inline-block;width:14px;height:14px;margin-right:6px;vertical-align:-2px;border-radius:3px}
.keys span,small{color:#5b6774}
.table{margin:8px 0 4px;overflow-x:auto}
table{width:100%;font-size:14px;border-collapse:collapse;font-variant-numeric:tabular-nums}
th{color:#5b6774;font-size:13px;font-weight:500}
th,td{padding:6px 8px;border-bottom:1px solid #edf0f3;text-align:left}
td{white-space:nowrap}
td.prose{white-space:normal}
.figure{text-align:right}
.figure+:not(.figure){padding-left:28px}
.lead{width:1%;padding-left:0}
.lead small{display:inline-block;min-width:26px}
.parts table{font-size:13px}
@media screen{.parts :is(th,td):not(.lead){padding-inline:5px}.parts td:not([class]){white-space:normal}}
td svg{width:40px;height:26px;vertical-align:middle;overflow:visible}
@page{size:landscape}
@media print{body{background:#fff}main{padding:0}section{padding:12px}section[id],tr,.layout{break-inside:avoid}section[id]{break-before:page}.layout{max-height:68vh}.table{overflow:visible}table,.parts table,th{font-size:10px}th,td{padding:3px 5px}td{white-space:normal}a{display:none}*{print-color-adjust:exact}}
`;
