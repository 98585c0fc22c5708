import { takeByHand } from '../../src/lockbox/delivery/outbox/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { keyItem, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, sampleDesk } from './desk.ts';

/** Items 1 to 3 are one transaction, 4 is a check with a keyed account, and 5 is void. */
export async function finishedDay() {
  const site = await sampleDesk();
  const formula = check(102, 750, { payer: '=SUM(A1) & <Co>', line: '#990000026# 777000/ 0102' });
  await site.batchOf([
    coupon(11, 1000),
    coupon(12, 2000),
    check(101, 3000, { payer: 'Zoë T.Sample' }),
    formula,
    check(103, 99),
  ]);
  await site.on(keyItem, 4, { customerAccount: '00042' });
  await site.on(voidItem, 5, { reason: 'Not signed' });
  await site.approve(1);
  await sendNow(site.supervisor, {});
  await takeByHand(site.supervisor, { id: 1 });
  return site;
}
