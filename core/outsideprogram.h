#pragma once

#include <string>
#include <vector>

namespace tilewright {

/// A program that a game's file asks to run. It runs only once the user has agreed to this very command, in
/// this folder, with the present contents of the files that the command names.
struct OutsideProgram
{
    std::vector<std::string> command;
    std::string folder;

    enum class Duration { ThisRun, UntilChanged };

    // These throw InputError.
    bool isAgreedTo() const;
    void agree(Duration duration) const;
    void withdrawAgreement() const;

    /// The command for showing to the user, with nothing in it hidden.
    std::string commandLine() const;

    /// The words of the command that name files, as full paths.
    std::vector<std::string> files() const;
};

} // namespace tilewright
