#pragma once

#include <fmt/format.h>
#include <zip.h>

#include <map>
#include <string>
#include <vector>

namespace posada::test {

inline std::string zipped(const std::map<std::string, std::string>& parts) {
    auto* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    auto* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts) {
        const auto index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 1);
    }
    zip_close(archive);
    zip_stat_t whole{};
    zip_source_stat(memory, &whole);
    std::string bytes(whole.size, '\0');
    zip_source_open(memory);
    zip_source_read(memory, bytes.data(), bytes.size());
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

/// An XLSX file from the insides of its parts. Unless `styles` is given, style 1 is a date and style 2 is `00000`.
struct WorkbookParts {
    std::vector<std::string> sheets;
    std::string strings;
    std::string styles = R"(<numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
                            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>)";
    bool from_1904 = false;

    [[nodiscard]] std::string bytes() const {
        std::map<std::string, std::string> parts{{"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
                                                 {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
        std::string index;
        std::string links = R"(<Relationship Id="a" Type="x/sharedStrings" Target="sharedStrings.xml"/>
                               <Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/>)";
        for (std::size_t n = 1; n <= sheets.size(); ++n) {
            parts[fmt::format("xl/worksheets/{}.xml", n)] = "<worksheet>" + sheets[n - 1] + "</worksheet>";
            index += fmt::format(R"(<sheet name="Hoja{0}" r:id="s{0}"/>)", n);
            links += fmt::format(R"(<Relationship Id="s{0}" Type="x/worksheet" Target="worksheets/{0}.xml"/>)", n);
        }
        parts["xl/workbook.xml"] =
            fmt::format(R"(<workbook><workbookPr date1904="{}"/><sheets>{}</sheets></workbook>)", from_1904, index);
        parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";
        return zipped(parts);
    }
};

}  // namespace posada::test
