/**
 * What lasts longer than one step of a call: the session with its attributes, and the values of
 * dependencies for a call, a batch or a session. Transports add their own kinds of session.
 */
package io.stubwright.internal.session;
