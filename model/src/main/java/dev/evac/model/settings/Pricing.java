package dev.evac.model.settings;

import dev.evac.model.fault.Require;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How the controller measures and prices.
 *
 * @param policy the name of a policy
 * @param parameters values that differ from the policy's defaults, by name
 * @param pooledArrivals about how many arrivals a rate rests on; 0 takes the last window alone, as the paper does,
 *     and also rounds the quota in each window instead of carrying it forward
 * @param stepShare surcharges are multiples of this share of the normal price; 0 leaves them unrounded
 */
public record Pricing(String policy, Map<String, Double> parameters, int pooledArrivals, double stepShare) {
    public static final Pricing PAPER = new Pricing("myopic", Map.of(), 0, 0);

    /** Twenty arrivals are enough for a rate to be right within about a fifth. */
    public static final Pricing REAL = new Pricing("myopic", Map.of(), 20, 0.025);

    public Pricing {
        Require.text("policy", policy);
        Require.between("pooled_arrivals", pooledArrivals, 0, 10_000);
        Require.share("step_share", stepShare);
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    public Pricing withPolicy(String newPolicy) {
        return new Pricing(newPolicy, parameters, pooledArrivals, stepShare);
    }
}
