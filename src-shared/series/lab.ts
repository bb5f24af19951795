/** What may differ between results of one component at one sample point, and then keeps them apart. */
export type LabVariant = Partial<Record<'site' | 'analysis' | 'method' | 'other' | 'unit', string>>;

/** Which of a lab's series this is, whatever its tag is called. */
export interface LabIdentity {
  /** The sample point and the component: `NAPHTHA.T95`. */
  name: string;
  variant: LabVariant;
  /** What version 0.1 may have called it. */
  formerNames: string[];
}

export interface LabOrigin extends LabIdentity {
  /** By time, the samples that have no valid result: the number that was rejected, or NaN if none was. */
  invalid?: Map<number, number>;
}
