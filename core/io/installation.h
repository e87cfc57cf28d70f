#pragma once

#include <filesystem>
#include <string_view>

namespace tilewright {

std::string_view version();

/// The folder of the running program.
std::filesystem::path programFolder();

/// For a program that is not installed with Tilewright: the folder that holds share/tilewright and
/// lib/tilewright. It is otherwise the one above the program's. Call it first, and before starting threads.
void useInstallation(std::filesystem::path prefix);

/// The same, but only if there is no share/tilewright where it is looked for now. Returns whether it did so.
bool fallBackOnInstallation(const char* prefix);

/// The art, presets, samples and shipped models: TILEWRIGHT_DATA, or the installation's share/tilewright.
std::filesystem::path dataFolder();

/// Where the user's choices are kept: tilewright in the system's folder for settings.
std::filesystem::path configFolder();

/// Looks up a function in a module of lib/tilewright, loading the module on first use. Modules keep heavy
/// libraries out of programs that do not need them. Throws InputError.
void* moduleFunction(std::string_view module, const char* function);

} // namespace tilewright
