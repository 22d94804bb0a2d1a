/** A name with all that bash, sbatch's directives and its log patterns could take for something else. */
export const AWKWARD = `-a b'c"d $(touch ran) \`touch ran\` $HOME $& 5%j %% * é氷\r\n#SBATCH --hold`;

export const TINY_PROBLEM = {
  wave: { omega: 1 },
  ice: { thickness: 5, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 60, height: 2 }] },
  grid: { x: [-300, 300], y: [-300, 300], spacing: 25 },
  probes: [[0, 0]],
};
