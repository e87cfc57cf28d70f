#include "core/io/files.h"
#include "tests/fuzz/parsers.h"
#include "tests/support/support.h"

#include <QDir>

using namespace tilewright;
using namespace tilewright::tests;

/// The fuzzer's seeds and findings. Those whose names start with "bad" must be refused, and the others read.
class FuzzCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void eachIsReadOrRefused_data()
    {
        QTest::addColumn<QString>("file");
        for (const std::string& parser : parserNames()) {
            const QFileInfoList files = QDir(fixturePath("fuzz") / parser).entryInfoList(QDir::Files);
            QVERIFY2(!files.empty(), parser.c_str());
            for (const QFileInfo& file : files)
                QTest::addRow("%s/%s", parser.c_str(), qPrintable(file.fileName())) << file.filePath();
        }
    }

    void eachIsReadOrRefused()
    {
        QFETCH(QString, file);
        const std::filesystem::path path = file.toStdString();
        const std::string refusal =
            feedParser(path.parent_path().filename().string(), readBytes(path, largestTextFile));
        QVERIFY2(refusal.empty() != path.filename().string().starts_with("bad"), refusal.c_str());
    }
};

QTEST_GUILESS_MAIN(FuzzCasesTest)
#include "fuzzcasestest.moc"
