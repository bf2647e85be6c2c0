#include "http/reads/page_head.hpp"

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"

namespace posada::http {
namespace {

using json::Value;

/// What lodgings and spots have in common.
struct PageSubject {
    std::string_view type;
    std::string_view name;
    std::string_view description;
    std::string url;
    std::vector<std::string> pictures;
    std::optional<Coordinates> coordinates;
};

/// A picture that is relative to the page, such as `a.jpg`, names nothing that Posada serves, and is left out.
std::vector<std::string> absolute_pictures(const std::vector<std::string>& urls, const std::string& root) {
    std::vector<std::string> absolute;
    for (const auto& url : urls) {
        const auto lower = ascii_lower(url);
        if (lower.starts_with("http://") || lower.starts_with("https://")) {
            absolute.push_back(url);
        } else if (url.starts_with("//")) {
            absolute.push_back(root.substr(0, root.find("//")) + url);
        } else if (url.starts_with('/')) {
            absolute.push_back(root + url);
        }
    }
    return absolute;
}

/// The start of a description, on one line.
std::string excerpt_of(std::string_view description) {
    constexpr int max_characters = 300;
    std::string excerpt;
    int characters = 0;
    for (const char byte : trim(description)) {
        const bool is_space = static_cast<unsigned char>(byte) <= ' ';
        if (is_space && excerpt.ends_with(' ')) continue;
        const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
        if (starts_character && ++characters > max_characters) return excerpt + "…";
        excerpt += is_space ? ' ' : byte;
    }
    return excerpt;
}

/// HTML ends a script at `</script` even inside a string, and decodes no entity there. So JSON's own escape is used.
std::string script_of(const Value& data) {
    std::string script = R"(<script type="application/ld+json">)";
    for (const char c : json::write(data)) script += c == '<' ? std::string("\\u003c") : std::string(1, c);
    return script + "</script>";
}

Value schema_object(std::string_view type) {
    return Value::object().set("@type", type);
}

Value schema_number(const auto& number) {
    return {.kind = json::Kind::number, .text = json::write(number)};
}

Value schema_of(const PageSubject& subject) {
    auto data = schema_object(subject.type);
    data.set("@context", "https://schema.org").set("name", subject.name).set("url", subject.url);
    if (!subject.description.empty()) data.set("description", subject.description);
    for (const auto& picture : subject.pictures) data["image"].push(Value::string(picture));
    if (const auto& at = subject.coordinates) {
        data.set("geo", schema_object("GeoCoordinates")
                            .set("latitude", schema_number(at->latitude))
                            .set("longitude", schema_number(at->longitude)));
    }
    return data;
}

void add_lodging_schema(Value& data, const queries::Lodging& lodging) {
    data.set("address", schema_object("PostalAddress").set("streetAddress", lodging.address));
    if (lodging.country) data["address"].set("addressCountry", to_text(*lodging.country));
    if (!lodging.phone.empty()) data.set("telephone", lodging.phone);
    if (lodging.stars)
        data.set("starRating", schema_object("Rating").set("ratingValue", Value::number(*lodging.stars)));
    if (lodging.score) {
        data.set("aggregateRating", schema_object("AggregateRating")
                                        .set("ratingValue", schema_number(*lodging.score))
                                        .set("reviewCount", Value::number(lodging.review_count)));
    }
    if (lodging.check_in_time) data.set("checkinTime", lodging.check_in_time->text() + ":00");
    if (lodging.check_out_time) data.set("checkoutTime", lodging.check_out_time->text() + ":00");
    for (const auto amenity : lodging.amenities) {
        auto feature = schema_object("LocationFeatureSpecification");
        data["amenityFeature"].push(feature.set("name", to_text(amenity)).set("value", Value::boolean(true)));
    }
}

std::string head_elements(const PageSubject& subject, const PageSite& site, const Value& data) {
    const auto title = subject.name == site.name ? site.name : fmt::format("{} · {}", subject.name, site.name);
    auto head = fmt::format("<title>{}</title>\n<link rel=\"canonical\" href=\"{}\" />\n", escape_markup(title),
                            escape_markup(subject.url));
    const auto add_meta = [&](std::string_view key, std::string_view content) {
        if (content.empty()) return;
        head += fmt::format("<meta {}=\"{}\" content=\"{}\" />\n", key.starts_with("og:") ? "property" : "name", key,
                            escape_markup(content));
    };
    const auto excerpt = excerpt_of(subject.description);
    add_meta("description", excerpt);
    add_meta("og:type", "website");
    add_meta("og:site_name", site.name);
    add_meta("og:title", subject.name);
    add_meta("og:description", excerpt);
    add_meta("og:url", subject.url);
    if (!subject.pictures.empty()) {
        add_meta("og:image", subject.pictures.front());
        add_meta("twitter:card", "summary_large_image");
    }
    return head + script_of(data);
}

}  // namespace

std::string head_of(const queries::Lodging& lodging, const PageSite& site) {
    PageSubject subject{.type = "LodgingBusiness", .name = lodging.name, .description = lodging.description};
    subject.url = fmt::format("{}/lodgings/{}", site.root, lodging.id.text());
    subject.pictures = absolute_pictures(lodging.images, site.root);
    subject.coordinates = lodging.coordinates();
    auto data = schema_of(subject);
    add_lodging_schema(data, lodging);
    return head_elements(subject, site, data);
}

std::string head_of(const queries::Spot& spot, const PageSite& site) {
    PageSubject subject{.type = "TouristDestination", .name = spot.name, .description = spot.description};
    subject.url = fmt::format("{}/spots/{}", site.root, spot.id.text());
    if (spot.image) subject.pictures = absolute_pictures({*spot.image}, site.root);
    subject.coordinates = spot.coordinates();
    return head_elements(subject, site, schema_of(subject));
}

std::string escape_markup(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        switch (c) {
            case '&': escaped += "&amp;"; break;
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '"': escaped += "&quot;"; break;
            default: escaped += c;
        }
    }
    return escaped;
}

}  // namespace posada::http
