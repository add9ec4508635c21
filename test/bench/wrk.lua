-- Sends the requests in a file in turn, from an offset on, and counts the answers by status and their "allow"s.
local threads = {}
local requests = {}
local position, mark

function setup(thread)
  threads[#threads + 1] = thread
end

function init(args)
  for line in io.lines(args[1]) do
    local method, path, body = line:match("^(%S+) (%S+) (.*)$")
    local headers = { ["Content-Type"] = "application/json", Authorization = args[4] and "Bearer " .. args[4] }
    requests[#requests + 1] = wrk.format(method, path, headers, body)
  end
  position, mark = tonumber(args[2]), args[3]
  sent, allows, statuses = 0, 0, {}
end

function request()
  sent = sent + 1
  return requests[(position + sent - 1) % #requests + 1]
end

function response(status, _, body)
  statuses[status] = (statuses[status] or 0) + 1
  local at = 0
  while body do
    at = body:find(mark, at + 1, true)
    if not at then break end
    allows = allows + 1
  end
end

function done(summary, latency)
  local thread, errors, counts = threads[1], summary.errors, {}
  for status, count in pairs(thread:get("statuses")) do
    counts[#counts + 1] = string.format('"%d":%d', status, count)
  end
  print(string.format(
    '{"seconds":%f,"answered":%d,"sent":%d,"allows":%d,"p99":%f,"slowest":%f,"broken":%d,"statuses":{%s}}',
    summary.duration / 1e6, summary.requests, thread:get("sent"), thread:get("allows"),
    latency:percentile(99) / 1000, latency.max / 1000,
    errors.connect + errors.read + errors.write + errors.timeout, table.concat(counts, ",")))
end
