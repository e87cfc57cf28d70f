#include "core/io/installation.h"

#include "core/error.h"
#include "core/platform/system.h"

#include <QDir>
#include <QLibrary>
#include <QStandardPaths>

namespace tilewright {
namespace {

std::filesystem::path& installationPrefix()
{
    static std::filesystem::path prefix = programFolder().parent_path();
    return prefix;
}

} // namespace

void useInstallation(std::filesystem::path prefix)
{
    installationPrefix() = std::move(prefix);
}

bool fallBackOnInstallation(const char* prefix)
{
    std::error_code missing;
    if (std::filesystem::is_directory(installationPrefix() / "share" / "tilewright", missing))
        return false;
    useInstallation(prefix);
    return true;
}

std::filesystem::path programFolder()
{
    return platform::runningProgram().parent_path();
}

std::string_view version()
{
    return TILEWRIGHT_VERSION;
}

std::filesystem::path dataFolder()
{
    const QString chosen = qEnvironmentVariable("TILEWRIGHT_DATA");
    return chosen.isEmpty() ? installationPrefix() / "share" / "tilewright"
                            : std::filesystem::path(chosen.toStdString());
}

std::filesystem::path configFolder()
{
    return QDir(QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/tilewright")
        .filesystemPath();
}

void* moduleFunction(std::string_view module, const char* function)
{
    const auto path = installationPrefix() / "lib" / "tilewright" /
                      platform::moduleFileName(fmt::format("tilewright_{}", module));
    if (std::error_code missing; !std::filesystem::exists(path, missing))
        throw InputError("the {} module is not available: this build of Tilewright was made without it",
                         module);
    QLibrary library(QString::fromStdString(path.string()));
    library.setLoadHints(QLibrary::PreventUnloadHint);
    const QFunctionPointer address = library.resolve(function);
    if (address == nullptr)
        throw InputError("the {} module is not available: {}", module, library.errorString().toStdString());
    return reinterpret_cast<void*>(address);
}

} // namespace tilewright
