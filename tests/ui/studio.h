#pragma once

#include "tests/support/support.h"
#include "ui/canvas/canvas.h"
#include "ui/common/gallery.h"
#include "ui/mainwindow.h"

namespace tilewright::tests {

inline constexpr int patienceMilliseconds = 60'000 * SLOWNESS;

/// Gives the studio settings, data and cache folders of its own, for as long as it lives.
class FreshHome : public FreshCache
{
public:
    FreshHome();
};

/// A real window, driven through mouse and key events.
class Studio
{
public:
    /// Starts with these rows as the only level, or with the sample project.
    explicit Studio(const char* game = "sokoban", std::string_view rows = {});

    ui::MainWindow& window() { return m_window; }
    ui::Document& document() { return m_window.document(); }
    ui::Canvas& canvas() { return find<ui::Canvas>("canvas"); }
    ui::Gallery& suggestions() { return find<ui::Gallery>("suggestions"); }

    template <typename Child>
    Child& find(const char* name)
    {
        auto* child = m_window.findChild<Child*>(name);
        if (child == nullptr)
            qFatal("the window has nothing called %s", name);
        return *child;
    }

    /// The current level's rows, and its locks, separated by '|'.
    std::string rows();
    std::string locks();
    QString text(const char* label);
    bool waitForText(const char* label, const QString& part);
    bool waitForSuggestions();

    /// Keys such as "Ctrl+Z" or "K", with spaces between them.
    void press(const QString& keys);
    void click(const char* button);
    void click(Cell cell, Qt::MouseButton button = Qt::LeftButton);
    void drag(const std::vector<Cell>& path, Qt::KeyboardModifiers modifiers = {});
    void hoverCard(ui::Gallery& gallery, int index);
    void clickCard(ui::Gallery& gallery, int index);
    /// Picks an item of a combo box with the keyboard.
    void choose(const char* box, int index);

    using Answer = std::function<void(QWidget& dialog)>;
    /// Runs an action that opens dialogs, and answers them in order. Fails the test if more or fewer open.
    void withDialogs(const std::function<void()>& action, std::vector<Answer> answers);
    static Answer pressButton(const QString& text, const QString& expectedMessage = {});
    static Answer chooseFile(const std::filesystem::path& path);
    /// Without a window manager, nothing gives the focus back when a dialog closes.
    void activate();
    void drop(const std::filesystem::path& file);

private:
    ui::MainWindow m_window{builtInRegistry()};
};

} // namespace tilewright::tests
