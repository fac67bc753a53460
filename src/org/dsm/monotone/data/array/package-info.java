/** Binary files of arrays: NumPy, MATLAB and HDF5. */
@NullMarked
package org.dsm.monotone.data.array;

import org.jspecify.annotations.NullMarked;
