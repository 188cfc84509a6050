import type { DataSet } from 'dicom-parser';
import { parseIsoDate, type Value } from '../../frame/value.ts';

type Reader = (data: DataSet) => Value | undefined;

const text =
  (tag: string): Reader =>
  (data) =>
    data.string(tag) || undefined;

const number =
  (tag: string, index = 0): Reader =>
  (data) => {
    const value = data.floatString(tag, index);
    return Number.isFinite(value) ? value : undefined;
  };

const studyDate: Reader = (data) => {
  const digits = data.string('x00080020') ?? '';
  const time = parseIsoDate(digits.replace(/^(\d{4})\.?(\d\d)\.?(\d\d)$/, '$1-$2-$3'));
  return Number.isNaN(time) ? undefined : new Date(time);
};

/** The only fields that become columns. Names, birth dates, addresses and free text never do. */
const FIELDS: Record<string, Reader> = {
  patient_id: text('x00100020'),
  study_uid: text('x0020000d'),
  series_uid: text('x0020000e'),
  study_date: studyDate,
  modality: text('x00080060'),
  body_part: text('x00180015'),
  view_position: text('x00185101'),
  manufacturer: text('x00080070'),
  scanner_model: text('x00081090'),
  photometric: text('x00280004'),
  spacing_x: number('x00280030', 1),
  spacing_y: number('x00280030', 0),
  slice_thickness: number('x00180050'),
  kvp: number('x00180060'),
  field_strength: number('x00180087'),
  rescale_slope: number('x00281053'),
  rescale_intercept: number('x00281052'),
};

export function dicomFields(data: DataSet): Record<string, Value | undefined> {
  return Object.fromEntries(Object.entries(FIELDS).map(([name, read]) => [name, read(data)]));
}

/** Name, id, birth date, other ids and names, address and telephone. */
const PATIENT_TAGS = ['0010', '0020', '0030', '1000', '1001', '1040', '2154'];

export function hasPatientFields(data: DataSet): boolean {
  return PATIENT_TAGS.some((element) => Boolean(data.string(`x0010${element}`)));
}
