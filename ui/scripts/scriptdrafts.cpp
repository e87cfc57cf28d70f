#include "ui/scripts/scriptdrafts.h"

#include "core/io/files.h"
#include "core/scripts/scriptmethod.h"
#include "ui/common/qttext.h"

#include <QStandardPaths>

namespace tilewright::ui {
namespace {

std::filesystem::path fileOf(const Game& game, Draft draft)
{
    return pathOf(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "drafts" /
           game.family() / (draft == Draft::Shown ? "shown.json" : "typed.json");
}

} // namespace

QString readDraft(const Game& game, Draft draft)
{
    try {
        return qt(readText(fileOf(game, draft), ScriptMethod::largestFile));
    } catch (const InputError&) {
        return {};
    }
}

bool writeDraft(const Game& game, Draft draft, const std::string& text)
{
    try {
        if (readDraft(game, draft) != qt(text)) {
            createFolder(fileOf(game, draft).parent_path());
            writeFile(fileOf(game, draft), text);
        }
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace tilewright::ui
