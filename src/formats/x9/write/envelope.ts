// The headers and control records around a file's items.
import { InputError } from '../../../domain/errors.ts';
import { type Cents, dollars } from '../../../domain/money/money.ts';
import { encodeText } from '../../layout/encoding.ts';
import type { DepositFile } from '../model.ts';
import { expandId, type FileStamp, fileTokens, routingsOf } from '../profile/identity.ts';
import { expand, type Tokens } from '../profile/patterns.ts';
import type { BankProfile } from '../profile/schema.ts';
import { fitName } from '../profile/text.ts';
import type { FieldValues } from '../records/standards.ts';
import { certificate } from '../records/x9-100-180.ts';
import { createSigner, type Signing } from '../signatures.ts';
import { assemblerFor, compact, documentationOf, type Job, levelOf, nameFor } from './items.ts';
import { bundleHasRoom } from './plan.ts';

export type Purpose = 'forward' | 'return' | 'administrative return';

const NAME_WIDTH = 18;
const CONTACT_WIDTH = 14;
const MODIFIERS = 36;

function collectionTypeFor(profile: BankProfile, purpose: Purpose): string {
  if (purpose === 'forward') return profile.collectionType;
  return purpose === 'administrative return' && profile.standard === 'x9.100-180' ? '07' : '03';
}

/** One file of one cash letter. It opens and closes bundles as items come. */
export class Envelope {
  readonly job: Job;
  private readonly tokens: Tokens;
  /** What the cash letter header and every bundle header say. */
  private readonly address: FieldValues;
  private readonly forward: boolean;

  constructor(profile: BankProfile, stamp: FileStamp & Pick<DepositFile, 'part'>, purpose: Purpose, signing?: Signing) {
    if (!Number.isSafeInteger(stamp.fileNumber) || stamp.fileNumber < 0)
      throw new InputError('The file number must be a whole number.');
    const out = assemblerFor(profile);
    const { standard } = out.dialect;
    const { YYYY, MM, DD, hh, mm } = fileTokens(profile, stamp);
    const created = { creationDate: `${YYYY}${MM}${DD}`, creationTime: `${hh}${mm}` };
    // Plain X9.37 cannot mark a cash letter as administrative, so its reasons keep their usual meanings.
    const marked = purpose === 'administrative return' && !out.dialect.blanked.includes('returnsIndicator');
    const list187 = marked ? 'x9.100-187 administrative' : 'x9.100-187';
    const reasonList = standard.name === 'x9.100-180' ? standard.name : list187;
    const signer = signing ? createSigner(signing, standard) : null;
    this.job = {
      profile,
      out,
      businessDate: stamp.businessDate,
      ...created,
      reasonList,
      signer,
      dataOnly: stamp.part === 'data',
    };
    this.tokens = fileTokens(profile, stamp);
    this.forward = purpose === 'forward';
    this.address = {
      ...created,
      collectionType: collectionTypeFor(profile, purpose),
      destinationRouting: routingsOf(profile).cashLetterDestination,
      businessDate: compact(stamp.businessDate),
    };
    this.openFile(stamp);
    this.openCashLetter(purpose, stamp.part ? { data: 'E', images: 'F' }[stamp.part] : 'I');
  }

  private get contact(): FieldValues {
    const { contactName, originName, contactPhone } = this.job.profile;
    return { contactName: fitName(contactName || originName, CONTACT_WIDTH), contactPhone };
  }

  private openFile({ fileNumber, resend }: FileStamp): void {
    const { out, profile, signer, creationDate, creationTime } = this.job;
    const { standard } = out.dialect;
    if (profile.transmissionLine)
      out.addBytes(encodeText(`${expand(profile.transmissionLine, this.tokens)}\n`, profile.encoding));
    out.add(standard.records.fileHeader, {
      standardLevel: levelOf(profile),
      fileType: profile.mode === 'production' ? 'P' : 'T',
      destinationRouting: profile.destinationRouting,
      originRouting: profile.originRouting,
      creationDate,
      creationTime,
      resend: resend ? 'Y' : 'N',
      destinationName: fitName(profile.destinationName, NAME_WIDTH),
      originName: fitName(profile.originNamePrefix + profile.originName, NAME_WIDTH),
      fileIdModifier: (fileNumber % MODIFIERS).toString(MODIFIERS).toUpperCase(),
      countryCode: profile.countryCode,
      userField: profile.fileUserField,
      companionDocument: profile.companionDocument ? '1' : null,
    });
    if (signer?.certificateRecord) out.add(certificate, signer.certificateRecord);
  }

  private openCashLetter(purpose: Purpose, contents: string): void {
    const { out, profile } = this.job;
    out.add(out.dialect.standard.records.cashLetterHeader, {
      ...this.address,
      ...this.contact,
      eceRouting: routingsOf(profile).ece,
      contents,
      documentationType: documentationOf(this.job),
      cashLetterId: expandId(profile.cashLetterIdPattern, this.tokens),
      contactPhone: profile.cashLetterPhoneField || profile.contactPhone,
      workType: profile.workType,
      fedWorkType: profile.workType,
      returnsIndicator: { forward: null, return: 'R', 'administrative return': 'E' }[purpose],
    });
  }

  openBundle(): void {
    const { out, profile } = this.job;
    this.closeBundle();
    const bundle = out.ledger.file.bundleCount + 1;
    out.add(out.dialect.standard.records.bundleHeader, {
      ...this.address,
      eceRouting: routingsOf(profile).bundleEce,
      bundleId: expandId(profile.bundleIdPattern, { ...this.tokens, bundle }),
      bundleSequence: String(bundle).padStart(4, '0'),
      cycle: profile.cycle,
      returnRouting: this.forward ? profile.bundleReturnRouting : null,
      reservedForBank: profile.bundleReservedField,
    });
  }

  /** Starts a bundle for the next item, unless the open one has room. */
  makeRoom(cents: Cents): void {
    const { out, profile } = this.job;
    if (!out.ledger.bundle || !bundleHasRoom(profile, out.ledger.bundle, cents)) this.openBundle();
  }

  private closeBundle(): void {
    const { out, profile } = this.job;
    if (!out.ledger.bundle) return;
    const values = out.controlValues('70');
    const micrValidAmount = { sum: values.micrValidAmount, total: values.debitAmount, zeros: 0, blank: null }[
      profile.micrValidTotal
    ];
    out.add(out.dialect.standard.records.bundleControl, { ...values, micrValidAmount });
  }

  close(): void {
    const { out, profile } = this.job;
    const { cashLetterControl, fileControl } = out.dialect.standard.records;
    if (out.ledger.file.debitCount === 0) throw new InputError('A cash letter needs at least one item.');
    this.closeBundle();
    out.add(cashLetterControl, {
      ...out.controlValues('90'),
      eceName: nameFor(cashLetterControl, 'eceName', profile.originName),
    });
    out.add(fileControl, { ...out.controlValues('99'), ...this.contact });
  }

  /** The bytes written since the last call, once they are known to be within the profile's limits. */
  drain(): Buffer {
    const { out, profile } = this.job;
    const { debitCount, debitCents } = out.ledger.file;
    const exceeded =
      (debitCount > profile.maxItemsPerFile && `${profile.maxItemsPerFile} items`) ||
      (debitCents > profile.maxFileCents && dollars(profile.maxFileCents)) ||
      (out.byteCount > profile.maxFileMegabytes * 1e6 && `${profile.maxFileMegabytes} MB`);
    if (exceeded)
      throw new InputError(`This bank takes at most ${exceeded} in a file. Split the work into more files.`);
    return out.drain();
  }
}
