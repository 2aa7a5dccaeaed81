import { expect, test } from "vitest";
import { workshop } from "./workshop";

test("inspect lists the good parts and the rack, names every problem, and exits with 2", async () => {
  const { run } = workshop({
    "order.csv": "id,w,h,qty,material\na,1,x,1,S235\nlid,300,200,3,S235\nc,5,5,1.5,S235",
    "rack.csv": "id,material,w,h\nfull,S235,3000,1500\nalu,5754,2000,1000",
  });
  const { code, stdout, stderr } = await run("inspect order.csv --stock rack.csv");
  expect(code).toBe(2);
  expect(stdout).toMatch(/lid +S235 +3 +300[^]*full .* yes\nalu .* no/);
  expect(stderr.match(/^error: order.csv: row \d/gm)).toHaveLength(2);
});

test("inspect shows the rack's prices, by the sheet or by weight", async () => {
  const { run } = workshop({
    "order.csv": "id,w,h,material\nlid,300,200,S235",
    "rack.csv":
      "id,type,material,thickness,width,height,price,price per t\nfull,,S235,2,3000,1500,96,\nroll,coil,5754,3,1250,,,4200",
  });
  expect((await run("inspect order.csv --stock rack.csv")).stdout).toMatch(/ 96 +yes\nroll .* 4\.2 a kg +no/);
});
