#pragma once

namespace tilewright {

/// Drives a real window, with settings and models of its own, and prints how quickly it responds as a line of
/// JSON. Returns an exit code.
int measureResponsiveness(int repeats);

} // namespace tilewright
