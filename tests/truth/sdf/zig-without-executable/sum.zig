// Adds the values.
pub fn sum(values: []const u8) u32 {
    var total: u32 = 0;
    for (values) |value| total += @as(u32, value);
    return total;
}
