/** Pictures of interaction nets. See {@link io.cutnet.viz.Pictures}. */
package io.cutnet.viz;
