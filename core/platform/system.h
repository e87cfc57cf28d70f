#pragma once

// This folder holds all that differs between systems. Each header has a source in posix/ and one in windows/.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tilewright::platform {

std::filesystem::path runningProgram();

/// The file of a program or a module that CMake builds under that name.
std::string programFileName(std::string_view name);
std::string moduleFileName(std::string_view name);

/// A function of any library that this one has loaded, or null.
void* loadedFunction(const char* name);

/// The bytes that this process may use, if a limit has been set.
std::optional<std::uint64_t> memoryLimit();

std::string processorName();
std::uint64_t installedMemory();
bool hasNvidiaDriver();
std::vector<std::string> nvidiaGpuNames();

/// How far this thread gives way to others, from 0 to 19. Only some systems hand it down to new threads.
int niceness();
/// It can only be raised.
void setNiceness(int value);

/// Keeps settings and recovery files away from the user's own, for the rest of this run.
void keepUserFilesIn(const std::filesystem::path& folder);

/// Whether Qt would find a screen for a window.
bool hasDisplay();

/// The platform plug-in with which Qt has fonts, and needs no screen.
const char* windowlessQtPlatform();

} // namespace tilewright::platform
