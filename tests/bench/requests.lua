-- For wrk: requests that vary as those of baseline/*.sql do.
-- Arguments: the work, a file of spots, lodgings or places, the year, a tag that no other run has, an API key, and a
-- number: for `load` how many to book, for `paced` the milliseconds between a client's bookings.
local work, tag, token, number
local spots, lodgings, places, days = {}, {}, {}, {}
local sent = 0
local random = math.random

local function book(lodging, day, nights, contact)
    local body = '{"lodgingId":"' .. lodging .. '","checkIn":"' .. days[day] .. '","checkOut":"' .. days[day + nights]
        .. '","guests":{"adults":2},"contact":'
        .. (contact or '{"firstName":"Guest","lastName":"Guest","email":"guest@example.com"}') .. '}'
    return "POST /api/v1/reservations HTTP/1.1\r\nHost: posada\r\nContent-Type: application/json\r\n"
        .. "Authorization: Bearer " .. token .. "\r\nIdempotency-Key: " .. tag .. "-" .. sent .. "\r\nContent-Length: " .. #body .. "\r\n\r\n" .. body
end

local function get(path, headers)
    return "GET " .. path .. " HTTP/1.1\r\nHost: posada\r\n" .. (headers or "") .. "\r\n"
end

local works = {}

function works.spread()
    return book(lodgings[random(#lodgings)], random(0, 354), random(1, 5))
end

works.paced = works.spread

function works.hot()
    return book(lodgings[1], random(0, 2), 3)
end

function works.search()
    local day = random(0, 354)
    return get("/api/v1/offers?adults=2&spot=" .. spots[random(#spots)] .. "&checkIn=" .. days[day] .. "&checkOut="
        .. days[day + random(1, 5)])
end

-- The stays are all in one month, so that the cache is as warm for 1,000 spots as it is for 100.
function works.offers_in()
    local day = random(0, 24)
    return get("/api/v1/offers?adults=2&" .. places[random(#places)] .. "&checkIn=" .. days[day] .. "&checkOut="
        .. days[day + random(1, 5)])
end

function works.lodgings_in()
    return get("/api/v1/lodgings?" .. places[random(#places)])
end

function works.report()
    local day = random(0, 270)
    return get("/api/v1/reports/lodgings?spot=" .. spots[random(#spots)] .. "&from=" .. days[day] .. "&to="
        .. days[day + 89], "Authorization: Bearer " .. token .. "\r\n")
end

function works.mixed()
    return random(100) <= 5 and works.spread() or works.search()
end

-- The same as in finding.py. There are 400 first names and 8,000 last names.
local syllables = {"ba", "ce", "di", "fo", "gu", "ha", "je", "ki", "lo", "mu", "na", "pe", "qi", "ro", "su", "ta", "ve", "wi", "xo", "zu"}

local function word(length)
    return length == 0 and "" or syllables[random(#syllables)] .. word(length - 1)
end

local function someone()
    return '{"firstName":"' .. word(2) .. 'n","lastName":"' .. word(3) .. 'z","email":"guest' .. sent .. '@example.com"}'
end

-- wrk makes one request to look at, and never sends it.
function works.load()
    if sent == 1 or sent > number + 1 then return get("/healthz") end
    return book(lodgings[(sent - 2) % #lodgings + 1], random(0, 354), 1 + (sent - 2) % 5, someone())
end

function init(arguments)
    work, tag, token, number = works[arguments[1]], arguments[4], arguments[5], tonumber(arguments[6])
    for line in io.lines(arguments[2]) do
        local kind, id = line:match("(%S+) (%S+)")
        table.insert(({spot = spots, lodging = lodgings, place = places})[kind], id)
    end
    for day = 0, 365 do
        days[day] = os.date("%Y-%m-%d", os.time({year = tonumber(arguments[3]), month = 1, day = 1 + day}))
    end
    math.randomseed(tonumber(tag) % 1e9)
    if arguments[1] == "paced" then
        delay = function() return random(0, 2 * number) end
    end
end

function request()
    sent = sent + 1
    return work()
end

function done(summary, latency)
    local errors = summary.errors
    io.write(string.format('\n{"answered": %d, "refused": %d, "lost": %d, "p50": %f, "p99": %f, "slowest": %f, '
        .. '"seconds": %f}\n',
        summary.requests, errors.status, errors.connect + errors.read + errors.write + errors.timeout,
        latency:percentile(50) / 1000, latency:percentile(99) / 1000, latency.max / 1000, summary.duration / 1e6))
end
