import { doubles } from "../platform/arrays";

/** Search parameters that are still being measured. */
export const P = doubles(32);
P[0] = 0.4;
P[1] = 24;
P[2] = 20;
P[3] = 0.9;
P[4] = 0.3;
P[5] = 0.001;
P[6] = 2;
P[7] = 1;
P[8] = 0.3;
P[9] = 0;
P[10] = 0.11;
P[11] = 0.07;
P[12] = 4;
P[13] = 0;
P[14] = 1;
P[15] = 0;
P[16] = 0;
P[17] = 0.7;
P[19] = 32;
P[27] = 2000;
P[28] = 1;
P[31] = 2000;
P[29] = 0.33;
