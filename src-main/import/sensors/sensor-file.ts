import iconv from 'iconv-lite';
import { SENSOR_FORMAT, SENSOR_FORMAT_VERSION } from '../../../src-shared/sensors/sensor-file.ts';
import { sharedSensor, type SharedSensor } from '../../../src-shared/sensors/shared-sensor.ts';
import { detectEncoding } from '../bytes/encoding.ts';
import { InputFile } from '../bytes/input-file.ts';
import { FileProblem, namingFile } from '../file-problem.ts';
import { formatBytes } from '../limits.ts';
import type { SourceFile } from '../plant-export.ts';
import { writeTextFile } from '../write-file.ts';
import { inconsistencyOf } from './inconsistency.ts';
import { containersIn, isOversized, MOST_PARTS } from './size-limits.ts';

const MOST_BYTES = 256 * 1024 ** 2;
const TOO_MANY_PARTS = 'it has far more parts than any sensor';
const REMEDY = 'Choose a file that "sensor train" or Export wrote.';

export function writeSensorFile(file: SourceFile, sensor: SharedSensor): void {
  writeTextFile(file, [JSON.stringify(sensor), '\n']);
}

export function readSensorFile({ path, name }: SourceFile): SharedSensor {
  return namingFile(name, () => {
    const { format, version, ...rest } = readObject(path);
    if (format !== SENSOR_FORMAT)
      throw new FileProblem(`this is JSON, but not a Sightglass sensor. ${REMEDY}`);
    if (typeof version === 'number' && version > SENSOR_FORMAT_VERSION) {
      throw new FileProblem(
        `this sensor has format version ${version}, and this Sightglass reads up to ${SENSOR_FORMAT_VERSION}. Update Sightglass.`,
      );
    }
    if (isOversized(rest)) throw damaged(TOO_MANY_PARTS);
    const checked = sharedSensor.safeParse({ format, version, ...rest });
    if (!checked.success) {
      const [{ path: field, message }] = checked.error.issues;
      throw damaged(`${field.join('.')}: ${message.replace(/\.$/, '')}`);
    }
    const inconsistency = inconsistencyOf(checked.data);
    if (inconsistency) throw damaged(inconsistency);
    return checked.data;
  });
}

const damaged = (cause: string): FileProblem =>
  new FileProblem(`the sensor is damaged (${cause}). Export or train it again.`);

function readObject(path: string): Record<string, unknown> {
  const file = new InputFile(path);
  try {
    if (file.size > MOST_BYTES)
      throw new FileProblem(
        `a sensor is at most ${formatBytes(MOST_BYTES)}, and this file is larger. ${REMEDY}`,
      );
    return Object(parseJson(file)) as Record<string, unknown>;
  } finally {
    file.close();
  }
}

function parseJson(file: InputFile): unknown {
  const bytes = file.read(0, file.size);
  if (containersIn(bytes) > MOST_PARTS && bytes.includes(SENSOR_FORMAT)) throw damaged(TOO_MANY_PARTS);
  try {
    return JSON.parse(iconv.decode(bytes, detectEncoding(file).name));
  } catch {
    if (bytes.includes(SENSOR_FORMAT)) throw damaged('it is cut off, or no longer JSON');
    throw new FileProblem(`this is not JSON, so it is not a sensor. ${REMEDY}`);
  }
}
