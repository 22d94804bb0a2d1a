/** A coordinate reference system, in whichever forms are known. */
export interface Projection {
  readonly epsg?: number;
  readonly wkt?: string;
  readonly proj4?: string;
  /** The attributes of a CF grid-mapping variable. */
  readonly gridMapping?: Readonly<Record<string, string | number | readonly number[]>>;
}
