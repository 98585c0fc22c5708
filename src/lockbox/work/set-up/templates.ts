import { z } from 'zod';
import { couponTemplateSchema } from '../../../domain/coupons/template.ts';
import { toJson } from '../../../store/json.ts';
import { ADMINISTRATORS, byId, found, id, requireFreeName, upload } from '../../core/index.ts';
import { ruleChange } from './rule-change.ts';

export const saveTemplate = ruleChange(
  'template.save',
  ADMINISTRATORS,
  z.object({ id: id.optional(), template: couponTemplateSchema, sample: upload.optional() }),
  async ({ db, note }, { id: templateId, template, sample }) => {
    await requireFreeName(db, 'templates', { id: templateId, name: template.name });
    note({ detail: template.name });
    const values = {
      name: template.name,
      definition: toJson<unknown>(template),
      ...(sample && { sample: sample.bytes }),
    };
    const saving = templateId
      ? db.updateTable('templates').set(values).where('id', '=', templateId).returning('id')
      : db.insertInto('templates').values(values).returning('id');
    return saving.executeTakeFirstOrThrow();
  },
);

export const removeTemplate = ruleChange('template.remove', ADMINISTRATORS, byId, async ({ db, note }, template) => {
  note({
    detail: found(
      await db.deleteFrom('templates').where('id', '=', template.id).returning('name').executeTakeFirst(),
      'template',
    ).name,
  });
});
